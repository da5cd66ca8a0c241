/** The benchmark that {@code src/bench/run} starts. It is not part of either jar. */
package verhulst.bench;
