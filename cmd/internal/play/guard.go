package play

import (
	"fmt"
	"mime"
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"strconv"
	"strings"
)

// The page may load only its own files, run no script that stands in its text, and be shown in no frame.
const contentPolicy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
	"base-uri 'none'; form-action 'none'; frame-ancestors 'none'"

// LoopbackAddress returns HOST:PORT as an address to listen on, if only this computer can reach it.
// It looks no name up, and takes localhost and an empty host for 127.0.0.1.
func LoopbackAddress(address string) (string, error) {
	host, port, err := net.SplitHostPort(address)
	if _, portErr := strconv.ParseUint(port, 10, 16); err != nil || portErr != nil {
		return "", fmt.Errorf("%q is not HOST:PORT, as 127.0.0.1:8080 is", address)
	}
	if host == "" || strings.EqualFold(host, "localhost") {
		host = "127.0.0.1"
	}
	if !isLoopback(host) {
		return "", fmt.Errorf("%s is not a loopback address; the playground can write your spec, so it listens only on one such as 127.0.0.1 or [::1]", host)
	}
	return net.JoinHostPort(host, port), nil
}

func isLoopback(host string) bool {
	ip, err := netip.ParseAddr(host)
	return strings.EqualFold(host, "localhost") || err == nil && ip.IsLoopback()
}

// admit refuses a request that another site could have made the browser send, and reports whether it may go on.
func admit(w http.ResponseWriter, r *http.Request) bool {
	w.Header().Set("Content-Security-Policy", contentPolicy)
	w.Header().Set("Cross-Origin-Resource-Policy", "same-origin")
	w.Header().Set("X-Content-Type-Options", "nosniff")
	w.Header().Set("Cache-Control", "no-store")

	origin, site := r.Header.Get("Origin"), r.Header.Get("Sec-Fetch-Site")
	contentType, _, _ := mime.ParseMediaType(r.Header.Get("Content-Type"))
	switch {
	// A site can point its own name at 127.0.0.1. Any port will do, since a tunnel may change it.
	case !isLoopback((&url.URL{Host: r.Host}).Hostname()):
		http.Error(w, "the playground answers only to localhost and loopback addresses", http.StatusForbidden)
	case origin != "" && origin != "http://"+r.Host, site != "" && site != "same-origin" && site != "none":
		http.Error(w, "the playground answers only its own page; paste its URL into the address bar", http.StatusForbidden)
	// A form on another site cannot send this type.
	case r.Method == http.MethodPost && contentType != "application/json":
		http.Error(w, "a request must be application/json", http.StatusUnsupportedMediaType)
	default:
		return true
	}
	return false
}
