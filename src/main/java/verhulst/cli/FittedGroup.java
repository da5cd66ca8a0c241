package verhulst.cli;

import java.util.List;
import verhulst.fit.Backtest;
import verhulst.fit.Band;
import verhulst.fit.Fit;
import verhulst.fit.Model;
import verhulst.fit.Observations;
import verhulst.fit.Ranking;

/**
 * What {@code fit} found for one series: a ranking, or the reason why there is none.
 *
 * @param until the time to forecast, or NaN
 */
record FittedGroup(String label, Observations data, double until, Ranking ranking, RuntimeException failure) {
    static FittedGroup of(String label, Observations data, List<Model> models, double until) {
        try {
            Ranking ranking = Ranking.of(data, models);
            ranking.backtests(); // Now, while progress is shown.
            return new FittedGroup(label, data, until, ranking, null);
        } catch (IllegalArgumentException | ArithmeticException e) {
            return new FittedGroup(label, data, until, null, e);
        }
    }

    List<Fit> fits() {
        return ranking == null ? List.of() : ranking.fits();
    }

    /** The backtest of a fit, or null if there are too few times. */
    Backtest backtest(Fit fit) {
        return ranking.backtests().isEmpty() ? null : ranking.backtests().get(fits().indexOf(fit));
    }

    /** The forecast of a fit, or null if none was asked for. */
    Band forecast(Fit fit) {
        return Double.isNaN(until) ? null : fit.bands(until).get(0);
    }
}
