package driver

// Display returns the kind as a message should name it: its display in the
// spec, else its literal or keyword in quotes, else its name.
func (k Kind) Display() string {
	if int(k) < len(kleeneDisplays) {
		return kleeneDisplays[k]
	}
	return k.String()
}
