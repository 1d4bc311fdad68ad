import { existsSync, rmSync } from "node:fs";
import { userInfo } from "node:os";
import { setTimeout } from "node:timers/promises";
import Big from "big.js";
import { execa, execaSync } from "execa";
import { isRefusedInteger } from "./causes.js";
import { needDebianPackage } from "./install.js";
import { decimal, float, integer } from "./number-types.js";
import { readRows, sqlSession } from "./sql-session.js";

const SERVER = "/usr/sbin/mariadbd";

export const mariadb = {
  dialect: "mariadb",
  formats: ["escaped-tsv"],
  types: [
    integer("smallint", 16),
    integer("bigint", 64),
    integer("bigint unsigned", 64, { isSigned: false }),
    decimal("decimal", 9, 3),
    decimal("decimal", 38, 12),
    float("float4", 32),
    float("double", 64),
  ],
  takesScaleColumn: () => true,
  callsFor: () => [
    { mode: "round", sql: (scale) => `round(x, ${scale})` },
    { mode: "trunc", sql: (scale) => `truncate(x, ${scale})` },
  ],
  causes: {
    "overflows refused": isRefusedInteger,
    "padded otherwise": ({ hasScaleColumn, isEqual, theirs, ours }) =>
      hasScaleColumn && isEqual && Big(theirs).eq(ours),
  },
  start,
};

async function start(folder) {
  await needDebianPackage("mariadb-server", SERVER);
  const socket = `${folder}/socket`;
  const settings = ["--no-defaults", `--datadir=${folder}/data`, `--user=${userInfo().username}`];
  execaSync("mariadb-install-db", [...settings, "--auth-root-authentication-method=normal"]);
  const server = execa(SERVER, [...settings, "--skip-networking", `--socket=${socket}`]);
  process.prependListener("exit", () => server.kill("SIGKILL"));
  while (!existsSync(socket)) await Promise.race([server, setTimeout(100)]);

  const client = ["--no-defaults", "--protocol=socket", `--socket=${socket}`, "--user=root", "--database=test"];
  const query = (statement) =>
    readRows(
      execaSync("mariadb", [...client, "--batch", "--skip-column-names", "--execute", statement]).stdout,
      "NULL",
    );
  query("ALTER DATABASE test CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin");
  return sqlSession({
    query,
    load: (table, file) => query(`LOAD DATA INFILE '${file}' INTO TABLE ${table}`),
    save(select, file) {
      rmSync(file, { force: true });
      query(`${select} INTO OUTFILE '${file}' CHARACTER SET utf8mb4`);
    },
    async stop() {
      query("SHUTDOWN");
      await server;
    },
    // Without an index the join takes quadratic time.
    idType: "int PRIMARY KEY",
    text: "varchar(200)",
    resultType: ({ kind }) => (kind === "float" ? "double" : "decimal(65,20)"),
    // MariaDB prints only six digits of a FLOAT.
    exported: ({ kind }) => (kind === "float" ? "CAST(x AS DOUBLE)" : "x"),
    fromHex: (value) => `CONVERT(unhex(${value}) USING utf8mb4) COLLATE utf8mb4_nopad_bin`,
    toText: (value) => `concat(${value})`,
    isSame: (left, right) => `(${left} <=> ${right})`,
  });
}
