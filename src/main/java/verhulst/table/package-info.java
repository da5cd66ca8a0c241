/** People's files in, through {@link verhulst.table.DataFile}, and results out as tablesaw tables. */
package verhulst.table;
