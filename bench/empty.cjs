// The empty Node program that short runs are measured against.
