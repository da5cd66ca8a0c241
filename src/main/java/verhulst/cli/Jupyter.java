package verhulst.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static verhulst.internal.Checks.require;

import com.google.gson.Gson;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import verhulst.internal.Home;
import verhulst.internal.OutputFolder;

/** Our own Jupyter. Its kernel, settings and state all live in the private environment, apart from the user's. */
final class Jupyter {
    private final PythonEnvironment python;
    private final Path kernels;

    private Jupyter(PythonEnvironment python, Path kernels) {
        this.python = python;
        this.kernels = kernels;
    }

    static Jupyter ready(PrintWriter err) throws IOException {
        require(
                ModuleLayer.boot().findModule("jdk.jshell").isPresent(),
                "notebooks need a full JDK, and this Java is only a runtime; install a JDK, version 17 or newer");
        PythonEnvironment python = PythonEnvironment.ready(err);
        Path share = python.folder().resolve("share").resolve("jupyter");
        Path logging = share.resolve("logging.properties");
        OutputFolder.replace(logging, "handlers=java.util.logging.ConsoleHandler\n.level=WARNING\n".getBytes(UTF_8));
        // JJava's own launcher starts whichever java is on the PATH. This starts the one that is running.
        List<String> start = List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-opens=jdk.jshell/jdk.jshell=ALL-UNNAMED",
                "-Dfile.encoding=UTF-8",
                "-Djava.util.logging.config.file=" + logging,
                "-Duser.language=en",
                "-Duser.country=US",
                "-XX:+UseSerialGC",
                "-jar",
                share.resolve("kernels").resolve("java").resolve("jjava.jar").toString(),
                "{connection_file}");
        byte[] kernel =
                json(Map.of("argv", start, "display_name", "Java", "language", "java", "interrupt_mode", "message"));
        Path kernels = python.folder()
                .resolve("jdk-"
                        + OutputFolder.checksum(start.get(0).getBytes(UTF_8)).substring(0, 12));
        OutputFolder.replace(kernels.resolve("kernels").resolve("java").resolve("kernel.json"), kernel);
        OutputFolder.replace(
                share.resolve("lab").resolve("settings").resolve("overrides.json"),
                json(Map.of(
                        "@jupyterlab/apputils-extension:notification",
                        Map.of("fetchNews", "false", "checkForUpdates", false),
                        "@jupyterlab/notebook-extension:tracker",
                        Map.of("codeCellConfig", Map.of("lineWrap", true)))));
        return new Jupyter(python, kernels);
    }

    ProcessBuilder command(String... arguments) {
        ProcessBuilder command = python.command(arguments);
        Map<String, String> variables = command.environment();
        for (String name : List.of("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "IPYTHONDIR")) {
            variables.put(name, python.folder().resolve("state").resolve(name).toString());
        }
        variables.put("JUPYTER_PATH", kernels.toString());
        variables.put("VERHULST_JAR", Home.jar().toString());
        return command;
    }

    /** Puts the project's notebooks in a folder, except where a file of the same name is, and returns those names. */
    static List<String> unpack(Path folder) throws IOException {
        require(!Files.isRegularFile(folder), "%s is a file, not a folder", folder);
        List<String> names = Home.list("notebooks");
        List<String> kept = names.stream()
                .filter(name -> Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS))
                .toList();
        for (String name : names) {
            if (!kept.contains(name)) {
                OutputFolder.replace(folder.resolve(name), Home.read("notebooks/" + name));
            }
        }
        return kept;
    }

    private static byte[] json(Map<String, ?> value) {
        return new Gson().toJson(value).getBytes(UTF_8);
    }
}
