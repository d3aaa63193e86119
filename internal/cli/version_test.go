package cli

import (
	"encoding/xml"
	"os"
	"testing"
)

func TestVersionIsThatOfTheMavenArtifacts(t *testing.T) {
	var project struct {
		Version string `xml:"version"`
	}
	data, err := os.ReadFile("../../pom.xml")
	if err == nil {
		err = xml.Unmarshal(data, &project)
	}
	if err != nil || project.Version != version {
		t.Errorf("pom.xml has %q and the command %q: %v", project.Version, version, err)
	}
}
