// Package examples holds real grammars with their checked-in scanners, a folder
// each, and the benchmark. Its own tests hold every scanner to the reference one.
package examples
