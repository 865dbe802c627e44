package main

import (
	"fmt"
	"slices"
	"strings"
)

// shims defines each function that returns a status. The few others are in capi/context.c.
func shims(h *header) string {
	text := banner + "#include \"entry.h\"\n"
	for _, f := range h.functions {
		if f.result == "lur_status " {
			text += "\n" + shim(h, f)
		}
	}
	return text
}

// shim clears a function's results, and calls its Go body under the guards.
func shim(h *header, f function) string {
	var declared, arguments []string
	var clearing string
	for _, p := range f.parameters {
		declared = append(declared, p.cType+p.name)
		arguments = append(arguments, argument(h, p))
		if isPointerResult(p) {
			clearing += fmt.Sprintf("    CLEAR(%s);\n", p.name)
		}
	}
	// The results of a batch are arrays, which their types do not show.
	if slices.Contains(declared, "lur_status *statuses") {
		clearing = "    clear_batch(boxes, statuses, count);\n"
	}
	return fmt.Sprintf("lur_status %s(%s) {\n%s    return GUARDED(%s(%s));\n}\n",
		f.name, strings.Join(declared, ", "), clearing, f.goName(), strings.Join(arguments, ", "))
}

// isPointerResult tells whether the library writes pointers through a parameter.
func isPointerResult(p parameter) bool {
	return strings.HasSuffix(p.cType, "**") || p.cType == "lur_rational *"
}

// argument converts a parameter for Go, which sees the host's addresses as integers, and const only on char.
func argument(h *header, p parameter) string {
	base := strings.Fields(strings.TrimPrefix(p.cType, "const "))[0]
	stars := strings.Repeat("*", strings.Count(p.cType, "*"))
	switch {
	case h.isHandle(base) && stars == "**":
		return "IDS(" + p.name + ")"
	case h.isHandle(base) || h.isCallback(base) || p.cType == "void *":
		return "ID(" + p.name + ")"
	case p.cType == "const char *const *":
		return "(const char **)" + p.name
	case strings.HasPrefix(p.cType, "const ") && base != "char":
		return "(" + base + " " + stars + ")" + p.name
	default:
		return p.name
	}
}
