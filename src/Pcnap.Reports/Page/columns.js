// The nodes and the requests are stored by columns, as ColumnsConverter.cs writes them.

/**
 * @template T
 * @param {T | T[]} column
 * @param {number} row
 */
const cellOf = (column, row) => Array.isArray(column) ? column[row] : column;

/**
 * @param {Columns<ReportNode>} columns
 * @returns {ReportNode[]}
 */
const nodesOf = ({ length, id, x, y, weight, carriesOnePath }) => Array.from({ length }, (_, row) => ({
  id: cellOf(id, row),
  x: cellOf(x, row),
  y: cellOf(y, row),
  weight: cellOf(weight, row),
  carriesOnePath: cellOf(carriesOnePath, row),
}));

/**
 * @param {Columns<ReportRequest>} columns
 * @returns {ReportRequest[]}
 */
const requestsOf = ({ length, s, t, requirement, penalty, state }) => Array.from({ length }, (_, row) => ({
  s: cellOf(s, row),
  t: cellOf(t, row),
  requirement: cellOf(requirement, row),
  penalty: cellOf(penalty, row),
  state: cellOf(state, row),
}));

/**
 * @param {StoredData} stored
 * @returns {ReportData}
 */
const unpacked = stored => ({
  ...stored,
  nodes: nodesOf(stored.nodes),
  requests: requestsOf(stored.requests),
  curve: stored.curve?.map(point => ({ ...point, requests: requestsOf(point.requests) })) ?? null,
});
