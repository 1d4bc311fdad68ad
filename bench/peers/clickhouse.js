import { query } from "chdb";

const [input, output] = process.argv.slice(2);
const format = input.endsWith(".csv") ? "CSVWithNames" : "JSONEachRow";
query(`INSERT INTO FUNCTION file('${output}', ${format})
  SELECT * REPLACE (roundBankers(price, 2) AS price) FROM file('${input}', ${format})
  SETTINGS engine_file_truncate_on_insert = 1`);
