package verhulst.ode;

/** A computation that began from valid input and could not give a trustworthy number. */
public final class SolverException extends ArithmeticException {
    private static final long serialVersionUID = 1;

    /** Where it failed. */
    private final double time;

    /** The message names the cause and the time. */
    public SolverException(String message, double time) {
        super(message);
        this.time = time;
    }

    /** The time at which the computation failed. */
    public double time() {
        return time;
    }
}
