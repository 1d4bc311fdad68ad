// A Node built with small ICU has Intl.Segmenter, and dies of a segmentation fault when it is used.

Intl.Segmenter.prototype.segment = () => process.kill(process.pid, "SIGSEGV");
