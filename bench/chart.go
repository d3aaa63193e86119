package main

import (
	"cmp"
	"fmt"
	"slices"
)

// chart draws a panel of bars for each network, each on its own scale. Vaadin and Compose would dwarf the rest.
func chart(s scores) []byte {
	const columns, panelWidth, panelHeight, labelWidth, longestBar, rowHeight = 2, 400, 160, 120, 190, 20
	shown := []family{handlers, diamonds, chains, fanOuts, layers, switches, wideCaches, deepCaches}
	width, height := columns*panelWidth, 40+len(shown)/columns*panelHeight
	svg := fmt.Appendf(nil, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" font-family="sans-serif" font-size="13">
<rect width="100%%" height="100%%" fill="white"/>
<text x="10" y="22" font-size="15">Nanoseconds per update. Shorter is better, and each network has its own scale.</text>
`, width, height)
	for i, f := range shown {
		shape := f.shapes[0]
		contenders := slices.DeleteFunc(slices.Clone(peers), func(peer label) bool {
			return peer == byHand || peer == vaadin || peer == compose || !slices.Contains(f.contenders(shape, true), peer)
		})
		left, top := 10+i%columns*panelWidth, 55+i/columns*panelHeight
		svg = fmt.Appendf(svg, "<text x=\"%d\" y=\"%d\" font-weight=\"bold\">%s</text>\n", left, top, shape.text)
		var times []float64
		for _, peer := range contenders {
			times = append(times, s.time("update", peer.constant, shape.constant))
		}
		for j, peer := range contenders {
			y, length := top+(j+1)*rowHeight, longestBar*times[j]/slices.Max(times)
			colour := cmp.Or(map[label]string{signalj: "#1f6feb", getters: "#8cb8f5"}[peer], "#9aa4af")
			svg = fmt.Appendf(svg, `<text x="%d" y="%d">%s</text><rect x="%d" y="%d" width="%.1f" height="14" fill="%s"/><text x="%.1f" y="%d">%s</text>`+"\n",
				left, y, peer.text, left+labelWidth, y-12, length, colour, float64(left+labelWidth+5)+length, y, figure(times[j]))
		}
	}
	return append(svg, "</svg>\n"...)
}
