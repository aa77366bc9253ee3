package driver

// Unwrap returns the variable that the spec names the error by, or nil. So errors.Is finds that.
func (e *Error) Unwrap() error { return e.wrapped }

// A kleeneErrorName is such a variable. Unlike one from errors.New, it takes no work at start-up.
type kleeneErrorName string

func (n kleeneErrorName) Error() string { return string(n) }
