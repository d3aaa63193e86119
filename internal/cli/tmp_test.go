package cli
import ("testing";"os";"os/exec")
func TestProf(t *testing.T){ for range 5 { if os.Getenv("FIRST")!="" {exec.Command("rsync","-a","/tmp/w/pristine/","/tmp/w/cls/").Run()}; Run([]string{"/tmp/w/cls"},nil,os.Stdout,os.Stderr)} }
