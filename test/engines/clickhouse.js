import { isRefusedOverflow, wrapsOnTheWay } from "./causes.js";
import { requirePeer } from "./install.js";
import { decimal, float, integer } from "./number-types.js";
import { readRows, sqlSession } from "./sql-session.js";

const BOUNDS = "0,3,10,50,100";

export const clickhouse = {
  dialect: "clickhouse",
  formats: ["escaped-tsv"],
  types: [
    ...[8, 16, 32, 64, 128, 256].flatMap((bits) => [
      integer(`Int${bits}`, bits),
      integer(`UInt${bits}`, bits, { isSigned: false }),
    ]),
    decimal("Decimal", 9, 3),
    decimal("Decimal", 18, 6),
    decimal("Decimal", 38, 12),
    decimal("Decimal", 76, 19),
    float("Float32", 32),
    float("Float64", 64),
  ],
  takesScaleColumn: () => true,
  callsFor: (type) => [
    ...["round", "roundBankers", "trunc", "ceil", "floor"].map((mode) => ({
      mode,
      sql: (scale) => `${mode}(x, ${scale})`,
    })),
    ...bucketCalls(type),
  ],
  causes: { "overflows refused": isRefusedOverflow, "wrapped on the way": wrapsOnTheWay },
  start,
};

/** Those that ClickHouse has for the type. */
function bucketCalls({ kind, bits, sql }) {
  const roundDown = {
    mode: "roundDown",
    flags: [`--bounds=${BOUNDS}`],
    sql: () => `roundDown(x, [${BOUNDS}]::Array(${sql}))`,
  };
  const call = (mode) => ({ mode, flags: [], sql: () => `${mode}(x)` });
  if (kind === "decimal") return [roundDown];
  return [call("roundAge"), call("roundDuration"), ...(bits <= 64 ? [roundDown, call("roundToExp2")] : [])];
}

async function start(folder) {
  const { Session } = await requirePeer("chdb");
  const session = new Session(`${folder}/data`);
  const query = (statement) => readRows(session.query(statement, "TabSeparated"), "\\N");
  query("SET default_table_engine = 'Memory', data_type_default_nullable = 1, engine_file_truncate_on_insert = 1");
  return sqlSession({
    query,
    load: (table, file) => query(`INSERT INTO ${table} FROM INFILE '${file}' FORMAT TabSeparated`),
    save: (select, file) => query(`INSERT INTO FUNCTION file('${file}', TabSeparated) ${select}`),
    stop: () => session.cleanup(),
    text: "String",
    resultType: (type) => type.sql,
    fromHex: (value) => `unhex(${value})`,
    toText: (value) => `toString(${value})`,
    isSame: (left, right) => `ifNull(${left} = ${right}, isNull(${left}) AND isNull(${right}))`,
  });
}
