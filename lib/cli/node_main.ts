#!/usr/bin/env node
/** The `typeferry` command of the npm package. */
import "../base/node_20.ts";
import process from "node:process";
import { main } from "./main.ts";

process.exitCode = await main(process.argv.slice(2));
