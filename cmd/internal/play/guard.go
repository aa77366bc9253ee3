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
const contentPolicy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; " +
	"connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"

// LoopbackAddress returns address, which is HOST:PORT, in the form to listen on, if only this computer can reach it.
// It looks no name up, and takes localhost and an empty host for 127.0.0.1.
func LoopbackAddress(address string) (string, error) {
	host, port, err := net.SplitHostPort(address)
	if err != nil || !isPort(port) {
		return "", fmt.Errorf("%q is not HOST:PORT, as 127.0.0.1:8080 is", address)
	}
	if host == "" || strings.EqualFold(host, "localhost") {
		host = "127.0.0.1"
	}
	if !isLoopback(host) {
		return "", fmt.Errorf("%s is not a loopback address; the playground can write your spec, "+
			"so it listens only on one such as 127.0.0.1 or [::1]", host)
	}
	return net.JoinHostPort(host, port), nil
}

func isPort(text string) bool {
	_, err := strconv.ParseUint(text, 10, 16)
	return err == nil
}

func isLoopback(host string) bool {
	if strings.EqualFold(host, "localhost") {
		return true
	}
	ip, err := netip.ParseAddr(host)
	return err == nil && ip.IsLoopback()
}

// admit reports whether r may go on. It refuses a request that another site could have made the browser send.
func admit(w http.ResponseWriter, r *http.Request) bool {
	w.Header().Set("Content-Security-Policy", contentPolicy)
	w.Header().Set("Cross-Origin-Resource-Policy", "same-origin")
	w.Header().Set("X-Content-Type-Options", "nosniff")
	w.Header().Set("Cache-Control", "no-store")

	// A site can point its own name at 127.0.0.1. Any port will do, since a tunnel may change it.
	target := url.URL{Host: r.Host}
	if !isLoopback(target.Hostname()) {
		http.Error(w, "the playground answers only to localhost and loopback addresses", http.StatusForbidden)
		return false
	}
	if isCrossOrigin(r) {
		const advice = "the playground answers only its own page; paste its URL into the address bar"
		http.Error(w, advice, http.StatusForbidden)
		return false
	}
	// A form on another site cannot send this type.
	contentType, _, _ := mime.ParseMediaType(r.Header.Get("Content-Type"))
	if r.Method == http.MethodPost && contentType != "application/json" {
		http.Error(w, "a request must be application/json", http.StatusUnsupportedMediaType)
		return false
	}
	return true
}

// isCrossOrigin reports whether the browser says that r comes from another page.
func isCrossOrigin(r *http.Request) bool {
	if origin := r.Header.Get("Origin"); origin != "" && origin != "http://"+r.Host {
		return true
	}
	site := r.Header.Get("Sec-Fetch-Site")
	return site != "" && site != "same-origin" && site != "none"
}
