package render

type SARIFRun = sarifRun
