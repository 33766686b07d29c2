package coalign

// Objective is what a repair maximizes.
type Objective string

// The objectives.
const (
	// TotalConfidence adds up the confidences, as SSSOM's confidence model adjusts them.
	TotalConfidence Objective = "confidence"
	// TotalEvidence adds up the weights that RepairOptions.Rescore gives.
	TotalEvidence Objective = "evidence"
	// JointProbability is that of a probability table: the natural logarithm of the product of the chosen readings' probabilities.
	JointProbability Objective = "log-probability"
)
