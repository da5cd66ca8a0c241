package verhulst.fit;

import java.util.function.Function;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;

/** Standard errors by the delta method: for any g of the parameters, s·√(∇gᵀ (JᵀJ)⁻¹ ∇g). */
final class Linearisation {
    private final Surface surface;
    private final double[] x;
    private final RealMatrix root; // s·S⁻¹Vᵀ, where J = USVᵀ.

    Linearisation(Surface surface, double[] values, double deviation) {
        this.surface = surface;
        this.x = surface.coordinates(values);
        if (x.length == 0) {
            this.root = null;
            return;
        }
        double[][] rows = surface.derivatives(surface::residuals, x, surface.residuals(surface.values(x)), true);
        var svd = new SingularValueDecomposition(
                MatrixUtils.createRealMatrix(rows).transpose());
        double[] singular = svd.getSingularValues();
        double[] inverse = new double[singular.length];
        for (int k = 0; k < inverse.length; k++) {
            // Directions that the differences cannot resolve change no curve. Their profiles show them as unbounded.
            boolean resolved = singular[k] > singular[0] * Math.pow(surface.form.noise(), 2.0 / 3);
            inverse[k] = resolved ? deviation / surface.sample.top / singular[k] : 0;
        }
        this.root = MatrixUtils.createRealDiagonalMatrix(inverse).multiply(svd.getVT());
    }

    /** The standard error of each element of the function's result. */
    double[] errors(Function<double[], double[]> function) {
        double[] here = function.apply(surface.values(x));
        double[] errors = new double[here.length];
        if (root != null && here.length > 0) {
            RealMatrix spread =
                    root.multiply(MatrixUtils.createRealMatrix(surface.derivatives(function, x, here, true)));
            for (int i = 0; i < errors.length; i++) {
                errors[i] = spread.getColumnVector(i).getNorm();
            }
        }
        return errors;
    }
}
