// The API reference is true of the library. The parts are one test file, so that the compiler reads the sources once.
import "./reference/examples.js";
import "./reference/kinds.js";
import "./reference/fields.js";
import "./reference/errors.js";
