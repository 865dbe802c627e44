// Package cost is the model of how long things take. Routes count their steps and
// ask it for the price. No clock is read, so every run makes the same choices.
//
// A price is in nanoseconds of a nominal processor, unless its comment names another
// unit. It also names the benchmark that calibrates it, which reports the measured time
// over the price as "measured/model". No proof rests on a price.
package cost
