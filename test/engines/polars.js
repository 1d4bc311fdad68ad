import { needCondaEnvironment } from "./install.js";
import { decimal, float, integer } from "./number-types.js";
import { pythonSession } from "./python-session.js";

const TYPES = [
  integer("Int64", 64),
  decimal("Decimal", 9, 3),
  decimal("Decimal", 37, 12),
  float("Float32", 32),
  float("Float64", 64),
];

export const polars = {
  dialect: "polars",
  formats: ["csv"],
  // Polars takes no negative scale.
  types: TYPES.map((type) => ({ ...type, scales: type.scales.filter((scale) => scale >= 0) })),
  takesScaleColumn: () => false,
  callsFor: () => ["round", "half-up", "trunc"].map((mode) => ({ mode })),
  causes: {},
  start: async () => pythonSession(`${await needCondaEnvironment("polars")}/bin/python`, "polars_session.py"),
};
