package service

import (
	"net/http"
	"strings"
	"testing"

	"github.com/coalign/coalign/alignment"
)

func TestAnswersThatAreBinaryTables(t *testing.T) {
	s := start(t)
	for _, format := range []string{"xlsx", "parquet"} {
		answer := s.post("/repair?format="+format, repairForm).want(t, http.StatusOK)
		if a, err := alignment.Read(format, strings.NewReader(answer.text)); err != nil || len(a.Correspondences) != 4 {
			t.Errorf("%s gives %v, %v", format, a, err)
		}
		s.post("/repair?format="+format, repairForm, "Accept", "application/json").want(t, http.StatusBadRequest, "is binary")
	}
}
