import { chownSync, readdirSync } from "node:fs";
import { execaSync } from "execa";
import { isRefusedInteger } from "./causes.js";
import { isRoot, needDebianPackage } from "./install.js";
import { decimal, float, integer } from "./number-types.js";
import { isNotDistinct, readRows, sqlSession } from "./sql-session.js";

const VERSIONS = "/usr/lib/postgresql";
const NOBODY = 65534;

export const postgres = {
  dialect: "postgres",
  formats: ["escaped-tsv"],
  types: [
    integer("smallint", 16),
    integer("bigint", 64),
    decimal("numeric", 9, 3),
    decimal("numeric", 38, 12),
    float("real", 32),
    float("double precision", 64),
  ],
  takesScaleColumn: () => true,
  callsFor: () => ["round", "trunc"].map((mode) => ({ mode, sql: (scale) => `${mode}(x::numeric, ${scale})` })),
  causes: {
    "overflows refused": isRefusedInteger,
    "integers padded": ({ type, isEqual, theirs, ours }) =>
      type.kind === "integer" && isEqual && theirs === `${ours}.0`,
  },
  start,
};

async function start(folder) {
  await needDebianPackage("postgresql", "/usr/share/doc/postgresql");
  const bin = `${VERSIONS}/${Math.max(...readdirSync(VERSIONS).map(Number))}/bin`;
  // No PG* variable may lead a program to another server.
  const asClient = { cwd: folder, env: { PATH: process.env.PATH }, extendEnv: false };
  // PostgreSQL does not run as root.
  const asServer = isRoot ? { ...asClient, uid: NOBODY, gid: NOBODY } : asClient;
  if (isRoot) chownSync(folder, NOBODY, NOBODY);

  const control = (...args) => execaSync(`${bin}/pg_ctl`, ["--pgdata=data", "--log=log", ...args], asServer);
  const stop = () => {
    process.off("exit", stop);
    control("stop", "--mode=immediate");
  };
  execaSync(`${bin}/initdb`, ["--username=roundx", "--auth=trust", "--encoding=UTF8", "--no-sync", "data"], asServer);
  control("start", `--options=-c listen_addresses= -c unix_socket_directories='${folder}' -c fsync=off`);
  process.prependListener("exit", stop);

  const connection = ["--no-psqlrc", `--host=${folder}`, "--username=roundx", "--dbname=postgres"];
  const layout = ["--quiet", "--tuples-only", "--no-align", "--field-separator=\t", "--pset=null=NULL"];
  const query = (statement) =>
    readRows(execaSync(`${bin}/psql`, [...connection, ...layout, "--command", statement], asClient).stdout, "NULL");
  return sqlSession({
    query,
    load: (table, file) => query(`\\copy ${table} FROM '${file}'`),
    save: (select, file) => query(`\\copy (${select}) TO '${file}'`),
    stop,
    versionQuery: "SHOW server_version",
    text: "text",
    resultType: () => "numeric",
    fromHex: (value) => `convert_from(decode(${value}, 'hex'), 'UTF8')`,
    toText: (value) => `${value}::text`,
    isSame: isNotDistinct,
  });
}
