package main

import "testing"

func TestARepairCarriesFurtherColumns(t *testing.T) {
	const (
		header = "From;To;Match type;Score;Status\n"
		wrong  = "http://example.org/journal#Review;http://example.org/conference#Reviewer;exact;0,2;doubtful\n"
		right  = "http://example.org/journal#Review;http://example.org/conference#PaperReview;exact;0,7;accepted\n"
	)
	inExampleFolder(t, map[string]string{"in.csv": header + wrong + right})
	coalignRun(t, 0, "convert in.csv -o in.xlsx")
	stdout, _ := coalignRun(t, 0, repairExample+"-a in.xlsx --sheet 1 --removed removed.csv")
	wantAll(t, stdout, "confidence\tStatus\n", "#PaperReview\t=\t0.7\taccepted\n")
	wantAll(t, contentOf(t, "removed.csv"), "confidence,comment,Status\n", ",doubtful\n")
	if coalignRun(t, 0, repairExample+"-a in.csv -o in.csv"); contentOf(t, "in.csv") != header+right {
		t.Errorf("in place, it became\n%s", contentOf(t, "in.csv"))
	}
}
