#!/usr/bin/env node
// Built as CommonJS, which Node starts sooner than an ES module.
import { loadBundle } from "./bundle.js";

loadBundle(`${__dirname}/cli.cjs`, require).run();
