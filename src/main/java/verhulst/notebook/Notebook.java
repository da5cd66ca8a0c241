package verhulst.notebook;

/** The calls that {@code setup.jsh} gives every notebook. */
public final class Notebook {
    private Notebook() {}

    /** Teaches the running kernel, JJava or IJava, to show Verhulst's values, tablesaw tables and XChart charts. */
    public static void start() {
        System.setProperty("java.awt.headless", "true");
        Kernel kernel = Kernel.running();
        Display.KINDS.forEach(kernel::register);
    }

    /** Shows values from the middle of a cell, as its last one is shown. */
    public static void show(Object... values) {
        Kernel kernel = Kernel.running();
        for (Object value : values) {
            kernel.display(value);
        }
    }

    /** Stops the notebook unless a statement of its prose is true. */
    public static void confirm(boolean holds, String statement) {
        if (!holds) {
            throw new IllegalStateException("this no longer holds: " + statement);
        }
        System.out.println("Confirmed: " + statement + ".");
    }
}
