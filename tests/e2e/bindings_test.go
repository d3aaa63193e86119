package e2e

import (
	"fmt"
	"testing"

	"signalj/tests/javatest"
)

func binding(t *testing.T, toolkit string) string {
	return javatest.Dist(t, fmt.Sprintf("repo/signalj/signalj-%[1]s/0.2.0/signalj-%[1]s-0.2.0.jar", toolkit))
}

// The adapters must not need more of JavaFX than javafx.base, and a read of one makes a composite even if its jar is out of sight.
func TestBindingsAreWovenModules(t *testing.T) {
	t.Parallel()
	sources := program(`static final javafx.beans.property.StringProperty typed = new javafx.beans.property.SimpleStringProperty("");
		@Signal static String echo = signalj.javafx.FxSignals.read(typed) + "!";
		@Signal static String text = "";
		public static void main(String[] args) throws Exception {
			subscribe(echo, Main::say);
			typed.bindBidirectional(signalj.javafx.FxSignals.property(ref(text)));
			javax.swing.SwingUtilities.invokeAndWait(() -> {
				javax.swing.JTextField field = new javax.swing.JTextField();
				signalj.swing.SwingSignals.bindText(field, ref(text));
				field.setDocument(new javax.swing.text.PlainDocument());
				field.setText("across");
			});
		}`)
	sources["Main.java"] = "package app;" + sources["Main.java"]
	sources["module-info.java"] = "module app { requires signalj.swing; requires signalj.javafx; }"
	modules := javatest.Classpath(javatest.Runtime(t), binding(t, "swing"), binding(t, "javafx"), javatest.Jar(t, "javafx-base"))
	dir := javatest.Javac17.With("--module-path", modules).Compile(t, sources)
	mustWeave(t, "--strict", dir)
	expectRun(t, java(t, javatest.Default(t), "", "-Djava.awt.headless=true", "-p", javatest.Classpath(dir, modules), "-m", "app/app.Main"), true, "across!\n")
}
