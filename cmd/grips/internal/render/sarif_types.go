package render

import (
	"example.com/grips/diagnostic"
	"example.com/grips/internal/diag"
)

// The part of SARIF 2.1.0 that is written. It allows no null.
type (
	sarifLog struct {
		Schema  string     `json:"$schema"`
		Version string     `json:"version"`
		Runs    []sarifRun `json:"runs"`
	}
	sarifRun struct {
		Tool struct {
			Driver sarifDriver `json:"driver"`
		} `json:"tool"`
		Invocations []sarifInvocation        `json:"invocations"`
		Bases       map[string]sarifArtifact `json:"originalUriBaseIds,omitempty"`
		ColumnKind  string                   `json:"columnKind"`
		Results     []sarifResult            `json:"results"`
	}
	sarifDriver struct {
		Name    string      `json:"name"`
		Version string      `json:"version"`
		Rules   []sarifRule `json:"rules"`
	}
	sarifRule struct {
		ID      diagnostic.Code `json:"id"`
		Name    string          `json:"name"`
		Short   *sarifMessage   `json:"shortDescription,omitempty"`
		Full    *sarifMessage   `json:"fullDescription,omitempty"`
		Help    *sarifMessage   `json:"help,omitempty"`
		Default struct {
			Level diagnostic.Severity `json:"level"`
		} `json:"defaultConfiguration"`
	}
	sarifInvocation struct {
		ExecutionSuccessful bool                `json:"executionSuccessful"`
		Notifications       []sarifNotification `json:"toolExecutionNotifications,omitempty"`
	}
	sarifNotification struct {
		Level   diagnostic.Severity `json:"level"`
		Message sarifMessage        `json:"message"`
	}
	sarifResult struct {
		RuleID       diagnostic.Code     `json:"ruleId"`
		RuleIndex    int                 `json:"ruleIndex"`
		Level        diagnostic.Severity `json:"level"`
		Message      sarifMessage        `json:"message"`
		Locations    []sarifLocation     `json:"locations,omitempty"`
		CodeFlows    []sarifCodeFlow     `json:"codeFlows,omitempty"`
		Related      []sarifLocation     `json:"relatedLocations,omitempty"`
		Fingerprints struct {
			Line string `json:"primaryLocationLineHash"` // the only one that GitHub reads
		} `json:"partialFingerprints"`
		Properties sarifProperties `json:"properties,omitzero"`
	}
	sarifProperties struct {
		Confirmed  bool      `json:"confirmed,omitempty"`
		Unproven   bool      `json:"unproven,omitempty"`
		Kind       diag.Kind `json:"kind,omitempty"`
		Conditions []string  `json:"conditions,omitempty"`
		Witness    string    `json:"witness,omitempty"`
	}
	sarifMessage struct {
		Text     string `json:"text"`
		Markdown string `json:"markdown,omitempty"`
	}
	sarifCodeFlow struct {
		ThreadFlows []sarifThreadFlow `json:"threadFlows"`
	}
	sarifThreadFlow struct {
		Locations []sarifFlowStep `json:"locations"`
	}
	sarifFlowStep struct {
		Location sarifLocation `json:"location"`
	}
	sarifLocation struct {
		ID       int            `json:"id,omitempty"`
		Physical *sarifPhysical `json:"physicalLocation,omitempty"`
		Message  sarifMessage   `json:"message,omitzero"`
	}
	sarifPhysical struct {
		Artifact sarifArtifact `json:"artifactLocation"`
		Region   sarifRegion   `json:"region"`
	}
	sarifArtifact struct {
		URI  string `json:"uri"`
		Base string `json:"uriBaseId,omitempty"`
	}
	sarifRegion struct {
		StartLine   int `json:"startLine"`
		StartColumn int `json:"startColumn"`
		EndLine     int `json:"endLine"`
		EndColumn   int `json:"endColumn"`
	}
)
