package classfile_test

import (
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	cf "signalj/classfile"
	"signalj/tests/javatest"
)

// recode decodes all that the package knows of a class, and encodes it from the decoded form.
func recode(name string, data []byte) ([]byte, error) {
	c, err := cf.Parse(name, data)
	if err != nil {
		return nil, err
	}
	lists := []*[]cf.Attribute{&c.Attributes}
	for i := range c.Fields {
		lists = append(lists, &c.Fields[i].Attributes)
	}
	for i := range c.Methods {
		lists = append(lists, &c.Methods[i].Attributes)
		if err := recodeMethod(c, &c.Methods[i]); err != nil {
			return nil, err
		}
	}
	for _, attributes := range lists {
		for _, v := range []cf.Visibility{cf.Visible, cf.Invisible} {
			if err := recodeAnnotations(c, attributes, v); err != nil {
				return nil, err
			}
		}
	}
	bootstraps, err := c.DecodeBootstraps()
	if err == nil && bootstraps != nil {
		erase(c, c.Attributes, "BootstrapMethods")
		err = c.EncodeBootstraps(bootstraps)
	}
	if err == nil {
		_, err = c.DecodeInnerClasses()
	}
	if err != nil {
		return nil, err
	}
	return c.Bytes()
}

// erase makes sure that the old bytes cannot stand in for an encoder that does nothing.
func erase(c *cf.Class, attributes []cf.Attribute, name string) { c.Find(attributes, name).Data = nil }

func recodeMethod(c *cf.Class, m *cf.Member) error {
	if _, err := c.DecodeParameterFlags(m); err != nil {
		return err
	}
	code, err := c.DecodeCode(m)
	if err != nil || code == nil {
		return err
	}
	erase(c, m.Attributes, "Code")
	return c.EncodeCode(m, code)
}

func recodeAnnotations(c *cf.Class, attributes *[]cf.Attribute, v cf.Visibility) error {
	annotations, err := c.DecodeAnnotations(*attributes, v)
	if err == nil && annotations != nil {
		erase(c, *attributes, string(v)+"Annotations")
		err = c.EncodeAnnotations(attributes, v, annotations)
	}
	if err != nil {
		return err
	}
	typeAnnotations, err := c.DecodeTypeAnnotations(*attributes, v)
	if err == nil && typeAnnotations != nil {
		erase(c, *attributes, string(v)+"TypeAnnotations")
		err = c.EncodeTypeAnnotations(attributes, v, typeAnnotations)
	}
	return err
}

func checkRoundTrip(t *testing.T, dir string, atLeast int) {
	classes := 0
	javatest.Check(t, filepath.WalkDir(dir, func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".class") {
			return err
		}
		data, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		if written, err := recode(path, data); err != nil {
			t.Error(err)
		} else if !bytes.Equal(written, data) {
			t.Errorf("%s is written back differently", path)
		}
		classes++
		return nil
	}))
	if t.Logf("%d classes", classes); classes < atLeast {
		t.Errorf("there are only %d classes", classes)
	}
}

func TestEveryJDKClassRoundTrips(t *testing.T) {
	for name, jvm := range map[string]func(testing.TB) *javatest.JVM{"default": javatest.Default, "25": javatest.Java25} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			checkRoundTrip(t, jvm(t).Modules(t), 20_000)
		})
	}
}

// The JDK has no old classes, no jsr and hardly a type annotation.
func TestLibrariesRoundTrip(t *testing.T) {
	for _, library := range []string{"junit-3", "commons-collections", "guava"} {
		t.Run(library, func(t *testing.T) { checkRoundTrip(t, javatest.Unzip(t, javatest.Jar(t, library)), 100) })
	}
}
