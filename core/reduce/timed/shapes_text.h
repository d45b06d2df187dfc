/* Shapes, and what happens to them, in words. */
#pragma once

#include "core/reduce/timed/shapes.h"

const char *clock_text(const Clocks *clocks, Id clock);

/* For people: "d = 2", "c whole, 0 < d < 1"; and for a state's name: "_d2". Both may be empty. */
const char *shape_text(const Clocks *clocks, Id location, const ClockReading shape[]);
const char *shape_suffix(const Clocks *clocks, Id location, const ClockReading shape[]);

/* As shape_text, without the counter's clock. */
const char *other_clocks_text(const Clocks *clocks, Id location, const ClockReading shape[]);

/* Sentences on the delay out of this shape. `counts` is what shape_delay gives. */
const char *delay_text(const Clocks *clocks, const ClockReading shape[], bool counts);

/* "d = 2 is false with d = 0", for a guard that cannot hold in the shape. */
const char *failure_text(const Clocks *clocks, Id location, const ClockReading shape[], Guard guard);

/* For a guard that can hold: a sentence on each of its tests, each after a space. */
const char *tests_text(const Clocks *clocks, Id location, const ClockReading shape[], Guard guard);
