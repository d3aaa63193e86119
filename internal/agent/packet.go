package agent

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
)

// A packet is a list of byte strings: their number, then each with its length, all as 32 bits.
type packet [][]byte

// Limits far above real use, against a corrupt stream.
const (
	maxParts      = 1 << 17
	maxPacketSize = 128 << 20
)

// readPacket returns io.EOF if the input ends between packets.
func readPacket(r *bufio.Reader) (packet, error) {
	var count uint32
	if err := binary.Read(r, binary.BigEndian, &count); err != nil {
		return nil, err
	}
	if count > maxParts {
		return nil, fmt.Errorf("a packet has %d parts", count)
	}
	p, room := make(packet, count), uint32(maxPacketSize)
	for i := range p {
		var size uint32
		err := binary.Read(r, binary.BigEndian, &size)
		if err == nil && size > room {
			return nil, fmt.Errorf("a packet exceeds %d bytes", maxPacketSize)
		}
		if err == nil {
			// It grows with what arrives, whatever size was claimed.
			p[i], err = io.ReadAll(io.LimitReader(r, int64(size)))
		}
		if err != nil || len(p[i]) < int(size) {
			return nil, errors.New("a packet is cut short")
		}
		room -= size
	}
	return p, nil
}

func (p packet) write(w io.Writer) error {
	data := binary.BigEndian.AppendUint32(nil, uint32(len(p)))
	for _, part := range p {
		data = append(binary.BigEndian.AppendUint32(data, uint32(len(part))), part...)
	}
	_, err := w.Write(data)
	return err
}

func textPacket(parts ...string) packet {
	p := make(packet, len(parts))
	for i, part := range parts {
		p[i] = []byte(part)
	}
	return p
}
