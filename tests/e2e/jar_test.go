package e2e

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"signalj/tests/javatest"
)

var counter = program(`static class Plain { int x; } @Signal static int a; @Signal static int b = a + 1;
	public static void main(String[] args) { subscribe(b, Main::say); a = 41 + new Plain().x; }`)

type jarEntry struct {
	name   string
	data   []byte
	method uint16
}

func entriesOf(files map[string][]byte, prefix string, method uint16) (entries []jarEntry) {
	for _, name := range slices.Backward(slices.Sorted(maps.Keys(files))) {
		entries = append(entries, jarEntry{prefix + name, files[name], method})
	}
	return entries
}

// zipped builds an archive. Its offsets count from origin bytes before it.
func zipped(t *testing.T, origin int, entries ...jarEntry) []byte {
	var data bytes.Buffer
	w := zip.NewWriter(&data)
	w.SetOffset(int64(origin))
	for i, e := range entries {
		header := &zip.FileHeader{Name: e.name, Method: e.method, Modified: time.Unix(1e9+int64(i)*3600, 0), Comment: "c"}
		create := w.CreateHeader
		if e.method == zip.Store { // Java's streams want a stored entry's sizes in its header.
			header.CRC32, header.CompressedSize64, header.UncompressedSize64 = crc32.ChecksumIEEE(e.data), uint64(len(e.data)), uint64(len(e.data))
			create = w.CreateRaw
		}
		out, err := create(header)
		javatest.Check(t, err)
		_, err = out.Write(e.data)
		javatest.Check(t, err)
	}
	javatest.Check(t, w.SetComment("a comment"))
	javatest.Check(t, w.Close())
	return data.Bytes()
}

func writeJar(t *testing.T, data ...[]byte) string {
	return javatest.WriteFile(t, filepath.Join(t.TempDir(), "my app.jar"), slices.Concat(data...))
}

func readFile(t *testing.T, path string) []byte {
	data, err := os.ReadFile(path)
	javatest.Check(t, err)
	return data
}

// expectOnlyChanged compares two archives through an independent reader.
func expectOnlyChanged(t *testing.T, before, after []byte, changed ...string) {
	t.Helper()
	describe := func(data []byte) (lines []string) {
		r, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
		javatest.Check(t, err)
		for _, f := range r.File {
			line := fmt.Sprint(f.Name, f.Method, f.Modified, f.Comment, f.ExternalAttrs)
			content, err := f.OpenRaw()
			if slices.Contains(changed, f.Name) {
				content, err = f.Open() // to check its checksum
			}
			javatest.Check(t, err)
			raw, err := io.ReadAll(content)
			if javatest.Check(t, err); !slices.Contains(changed, f.Name) {
				line += string(raw) + string(f.Extra)
			} else if bytes.Contains(raw, []byte("signalj.Woven")) != bytes.Equal(data, after) {
				t.Errorf("%s is woven at the wrong time", f.Name)
			}
			lines = append(lines, line)
		}
		return append(lines, r.Comment)
	}
	if !slices.Equal(describe(before), describe(after)) {
		t.Error("other entries, their order or their attributes have changed")
	}
}

func TestJars(t *testing.T) {
	t.Parallel()
	dir := javatest.Javac17.Compile(t, counter)
	classes := entriesOf(javatest.Files(t, dir), "", zip.Deflate)
	script := []byte("#!/bin/sh\nexec java -jar \"$0\"\n")
	many := slices.Clone(classes)
	for i := range 70_000 {
		many = append(many, jarEntry{name: fmt.Sprint("r/", i)})
	}
	for name, original := range map[string][]byte{
		"from the jar tool":        readFile(t, pack(t, dir)),
		"stored":                   zipped(t, 0, entriesOf(javatest.Files(t, dir), "", zip.Store)...),
		"zip64":                    zipped(t, 0, many...),
		"script, offsets kept":     slices.Concat(script, zipped(t, 0, classes...)),
		"script, offsets adjusted": slices.Concat(script, zipped(t, len(script), classes...)),
		"escaping names":           zipped(t, 0, append([]jarEntry{{name: "../../escaped.txt"}, {name: "/escaped.txt"}}, classes...)...),
	} {
		t.Run(name, func(t *testing.T) {
			jar, out := writeJar(t, original), filepath.Join(t.TempDir(), "a", "b")
			mustWeave(t, "--out", out, jar)
			mustWeave(t, "--out", filepath.Join(out, "named.jar"), jar)
			if !bytes.Equal(readFile(t, jar), original) {
				t.Fatal("--out changed the input")
			}
			mustWeave(t, jar)
			woven := readFile(t, jar)
			expectFiles(t, filepath.Dir(filepath.Dir(out)), map[string][]byte{"a/b/my app.jar": woven, "a/b/named.jar": woven}, "the copies")
			expectOnlyChanged(t, original, woven, "Main.class")
			if bytes.HasPrefix(original, script) != bytes.HasPrefix(woven, script) {
				t.Error("the script is lost")
			}
			expectOutput(t, javatest.Default(t), "42\n", jar)
			if mustWeave(t, jar); !bytes.Equal(readFile(t, jar), woven) {
				t.Error("a second weave changed the jar")
			}
		})
	}
}

// Some tools put every size and offset in a zip64 field, needed or not.
func TestJarWithForcedZip64Fields(t *testing.T) {
	t.Parallel()
	var body, directory []byte
	le := binary.LittleEndian
	entries := entriesOf(javatest.Files(t, javatest.Javac17.Compile(t, counter)), "", zip.Store)
	for _, e := range entries {
		sizes := le.AppendUint64(le.AppendUint64(nil, uint64(len(e.data))), uint64(len(e.data)))
		common := le.AppendUint32([]byte{45, 0, 0, 0, 0, 0, 0, 0, 0x21, 0x28}, crc32.ChecksumIEEE(e.data))
		common = le.AppendUint16(append(common, bytes.Repeat([]byte{0xFF}, 8)...), uint16(len(e.name)))
		directory = slices.Concat(directory, []byte("PK\x01\x02\x2d\x00"), common, []byte{28, 0}, make([]byte, 10), bytes.Repeat([]byte{0xFF}, 4),
			[]byte(e.name), []byte{1, 0, 24, 0}, le.AppendUint64(sizes, uint64(len(body))))
		body = slices.Concat(body, []byte("PK\x03\x04"), common, []byte{20, 0}, []byte(e.name), []byte{1, 0, 16, 0}, sizes, e.data)
	}
	end := le.AppendUint32(le.AppendUint32([]byte("PK\x05\x06\x00\x00\x00\x00\x02\x00\x02\x00"), uint32(len(directory))), uint32(len(body)))
	jar := writeJar(t, body, directory, end, []byte{0, 0})
	mustWeave(t, jar)
	expectOutput(t, javatest.Default(t), "42\n", jar)
	expectOutput(t, javatest.Default(t), "42\n", javatest.Unzip(t, jar))
}

func TestJarWithNothingToWeaveIsNotTouched(t *testing.T) {
	t.Parallel()
	jar := writeJar(t, readFile(t, javatest.Jar(t, commonsLang)))
	before, err := os.Stat(jar)
	javatest.Check(t, err)
	mustWeave(t, jar)
	if after, err := os.Stat(jar); err != nil || !os.SameFile(before, after) || !after.ModTime().Equal(before.ModTime()) {
		t.Error("it was rewritten")
	}
}

func TestMultiReleaseJar(t *testing.T) {
	t.Parallel()
	release := func(field string) map[string][]byte {
		return javatest.Files(t, javatest.Javac17.Compile(t, program("static class Model { @Signal int a; "+field+" } public static void main(String[] args) { Model m = new Model(); m.a = 1; say(m.b); }")))
	}
	base := append(entriesOf(release("@Signal int b = a + 1;"), "", zip.Deflate), jarEntry{name: "META-INF/MANIFEST.MF", data: []byte("Multi-Release: true\n")})
	descriptor := javatest.Files(t, javatest.Javac17.Compile(t, map[string]string{"module-info.java": "module app {}"}))["module-info.class"]
	with := func(field string) []byte {
		return zipped(t, 0, append(base, jarEntry{"META-INF/versions/17/Main$Model.class", release(field)["Main$Model.class"], zip.Deflate},
			jarEntry{"META-INF/versions/9/module-info.class", descriptor, zip.Deflate})...)
	}
	original := with("@Signal int b = a + 100;")
	jar := writeJar(t, original)
	mustWeave(t, jar)
	expectOnlyChanged(t, original, readFile(t, jar), "Main.class", "Main$Model.class", "META-INF/versions/17/Main$Model.class")
	expectOutput(t, javatest.Default(t), "101\n", jar)
	mustFail(t, 1, "have different signals", writeJar(t, with("int b;")))
}

func TestNestedJarsAreLibraries(t *testing.T) {
	t.Parallel()
	library := javatest.Javac17.Compile(t, modelLibrary)
	mustWeave(t, library)
	user := entriesOf(javatest.Files(t, javatest.Javac17.Compile(t, modelUser, library)), "BOOT-INF/classes/", zip.Deflate)
	for _, method := range []uint16{zip.Store, zip.Deflate} {
		original := zipped(t, 0, append(user, jarEntry{name: "not-a.jar"}, jarEntry{"BOOT-INF/lib/model.jar", readFile(t, pack(t, library)), method})...)
		jar := writeJar(t, original)
		mustWeave(t, jar)
		expectOnlyChanged(t, original, readFile(t, jar), "BOOT-INF/classes/Main.class")
		expectOutput(t, javatest.Default(t), "4\n107\n", filepath.Join(javatest.Unzip(t, jar), "BOOT-INF/classes"), library)
	}
}

func TestSignedJar(t *testing.T) {
	t.Parallel()
	dir, keys := javatest.Javac17.Compile(t, counter), filepath.Join(t.TempDir(), "keys")
	tool := func(name string, args ...string) {
		runTool(t, name, append([]string{"-keystore", keys, "-storepass", "test-only"}, args...)...)
	}
	tool("keytool", "-genkeypair", "-alias", "test", "-keyalg", "EC", "-dname", "CN=test")
	unwoven := pack(t, dir)
	mustWeave(t, dir)
	for jar, status := range map[string]int{unwoven: 2, pack(t, dir): 0} {
		tool("jarsigner", jar, "test")
		signed := readFile(t, jar)
		if got, stderr := command(jar); got != status || strings.Contains(stderr, "is signed") != (status != 0) || !bytes.Equal(readFile(t, jar), signed) {
			t.Errorf("status %d: %s", got, stderr)
		}
	}
}

func TestDamagedJarsGiveOrderlyErrors(t *testing.T) {
	t.Parallel()
	original := zipped(t, 0, entriesOf(javatest.Files(t, javatest.Javac17.Compile(t, counter)), "", zip.Deflate)...)
	jar := writeJar(t)
	for at := range original {
		for _, damaged := range [][]byte{original[:at], slices.Concat(original[:at], []byte{^original[at]}, original[at+1:])} {
			javatest.WriteFile(t, jar, damaged)
			status, stderr := command(jar)
			if status != 0 && (!strings.Contains(stderr, "my app.jar") && status == 2 || !bytes.Equal(readFile(t, jar), damaged)) {
				t.Fatalf("damage at %d gives status %d: %s", at, status, stderr)
			}
		}
	}
}
