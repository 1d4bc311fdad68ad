#!/usr/bin/env node
require("../dist/roundx.cjs");
