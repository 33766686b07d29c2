package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"
)

// choice is a flag that takes one of a few words.
type choice struct {
	value   *string
	allowed []string
}

// bindChoice adds a flag whose default is the first of its allowed values.
func bindChoice(cmd *cobra.Command, value *string, name, usage string, allowed ...string) {
	*value = allowed[0]
	cmd.Flags().Var(choice{value, allowed}, name, usage)
	_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(allowed, cobra.ShellCompDirectiveNoFileComp)) // fails only for an unknown flag
}

func (c choice) String() string { return *c.value }
func (c choice) Type() string   { return strings.Join(c.allowed, "|") }

func (c choice) Set(value string) error {
	if value = strings.ToLower(value); !slices.Contains(c.allowed, value) {
		return fmt.Errorf("use one of %s", strings.Join(c.allowed, ", "))
	}
	*c.value = value
	return nil
}

// count is a flag that takes a whole number from 1 up. It is 0 when absent.
type count int

func (c *count) String() string { return strconv.Itoa(int(*c)) }
func (c *count) Type() string   { return "N" }

func (c *count) Set(value string) error {
	n, err := strconv.Atoi(value)
	if err != nil || n < 1 {
		return errors.New("use a whole number, 1 or more")
	}
	*c = count(n)
	return nil
}

// limit is a flag that takes a duration, or a bare number of seconds.
type limit time.Duration

func (l *limit) String() string { return time.Duration(*l).String() }
func (l *limit) Type() string   { return "DURATION" }

func (l *limit) Set(value string) error {
	if _, err := strconv.ParseFloat(value, 64); err == nil {
		value += "s"
	}
	duration, err := time.ParseDuration(value)
	if err != nil || duration < 0 {
		return errors.New("use a time such as 500ms, 90s or 10m, or 0 for no limit")
	}
	*l = limit(duration)
	return nil
}

// share is a flag that takes a fraction strictly between 0 and 1. It is 0 when absent.
type share float64

func (s *share) String() string { return strconv.FormatFloat(float64(*s), 'g', -1, 64) }
func (s *share) Type() string   { return "SHARE" }

func (s *share) Set(value string) error {
	if fraction, err := strconv.ParseFloat(value, 64); err == nil && fraction > 0 && fraction < 1 {
		*s = share(fraction)
		return nil
	}
	return errors.New("use a number above 0 and below 1")
}
