package participle

// WithValues returns a definition whose tokens hold their values in place of their texts,
// so the parser needs no participle.Unquote. A bad value ends the parse with its message.
func (d Definition) WithValues() Definition {
	d.decodes = true
	return d
}
