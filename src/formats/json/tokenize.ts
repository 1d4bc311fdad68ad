export { isJsonObject } from "./json-signs.js";
