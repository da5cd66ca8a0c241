package verhulst.product;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LabIT {
    private static HttpResponse<String> startKernel(String port, String token) throws Exception {
        var request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/api/kernels?token=" + token))
                .timeout(Duration.ofMinutes(1))
                .POST(HttpRequest.BodyPublishers.noBody());
        return HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .build()
                .send(request.build(), HttpResponse.BodyHandlers.ofString());
    }

    @Test
    void theJarAloneServesCopiesBehindATokenKeepsAStudentsWorkAndLeavesNoProcess(@TempDir Path folder)
            throws Exception {
        Path jar = Files.copy(Program.JAR, folder.resolve("verhulst-cli.jar"));
        Path course = Files.createDirectory(folder.resolve("my course"));
        Path mine = Files.writeString(course.resolve("lesson1-euler.ipynb"), "my answers");

        try (var lab = Program.start(folder, Map.of(), Program.jar(jar, "lab", "my course", "--no-browser"))) {
            Matcher address = lab.address();
            assertThat(startKernel(address.group(1), "wrong").statusCode()).isEqualTo(403);
            assertThat(startKernel(address.group(1), address.group(2)).body()).contains("\"name\": \"java\"");
            List<ProcessHandle> family = lab.process().descendants().toList();
            assertThat(family).as("Jupyter and its kernel").hasSizeGreaterThan(1);

            lab.process().destroy(); // Java treats this signal as it does Ctrl-C.
            lab.end();

            assertThat(family).noneMatch(ProcessHandle::isAlive);
        }
        assertThat(mine).hasContent("my answers");
        assertThat(course.resolve("frk4.ipynb")).hasSameBinaryContentAs(Path.of("notebooks", "frk4.ipynb"));
        assertThat(course.resolve("solutions.md")).doesNotExist();
    }
}
