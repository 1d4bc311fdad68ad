import Big from "big.js";
import { isRefusedInteger, wrapsOnTheWay } from "./causes.js";
import { requirePeer } from "./install.js";
import { decimal, float, integer } from "./number-types.js";
import { isNotDistinct, sqlSession } from "./sql-session.js";

export const duckdb = {
  dialect: "duckdb",
  formats: ["csv"],
  types: [
    integer("SMALLINT", 16),
    integer("BIGINT", 64),
    integer("HUGEINT", 128),
    decimal("DECIMAL", 9, 3),
    decimal("DECIMAL", 18, 6),
    decimal("DECIMAL", 37, 12),
    float("REAL", 32),
    float("DOUBLE", 64),
  ],
  takesScaleColumn: ({ kind }) => kind !== "decimal",
  // TRY makes a null of an overflow, which would end the query.
  callsFor: () => ["round", "trunc"].map((mode) => ({ mode, sql: (scale) => `TRY(${mode}(x, ${scale}))` })),
  causes: {
    "overflows refused": isRefusedInteger,
    "wrapped on the way": wrapsOnTheWay,
    "printed longer": isPrintedLonger,
  },
  start,
};

/** The same float32, but not in its shortest digits. */
function isPrintedLonger({ type, isEqual, theirs, ours }) {
  return type.sql === "REAL" && isEqual && Big(theirs).c.length > Big(ours).c.length;
}

async function start() {
  const { DuckDBInstance } = await requirePeer("@duckdb/node-api");
  const instance = await DuckDBInstance.create(":memory:", { autoinstall_known_extensions: "false" });
  const connection = await instance.connect();
  const query = async (statement) =>
    (await connection.runAndReadAll(statement)).getRows().map((row) => row.map((cell) => cell?.toString() ?? null));
  const load = (table, file, options) => query(`COPY ${table} FROM '${file}' (${options}, AUTO_DETECT false)`);
  return sqlSession({
    query,
    load: (table, file) => load(table, file, "HEADER false"),
    loadSeeds: (table, file) => load(table, file, "DELIMITER '\t', NULL '\\N'"),
    save: (select, file) => query(`COPY (${select}) TO '${file}' (HEADER false)`),
    stop: () => instance.closeSync(),
    text: "VARCHAR",
    resultType: ({ kind, sql, places }) => (kind === "decimal" ? `DECIMAL(38,${places})` : sql),
    fromHex: (value) => `decode(unhex(${value}))`,
    toText: (value) => `${value}::VARCHAR`,
    isSame: isNotDistinct,
  });
}
