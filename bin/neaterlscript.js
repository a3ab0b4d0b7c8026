#!/usr/bin/env node
process.argv.splice(2, 0, "run");
require("../dist/launch.cjs").launch();
