package run

import "testing"

func TestAccountGivesBackWhatIsLeft(t *testing.T) {
	job := Background()
	free := job.Available()
	account := Account{Job: job}
	account.Charge(1000)
	if account.Release(300); job.Available() != free-700 {
		t.Errorf("%d bytes are charged", free-job.Available())
	}
	account.Close()
	if account.Close(); job.Available() != free {
		t.Errorf("%d bytes stay charged", free-job.Available())
	}
}
