# A stack given to return counts as soon as it is caught, before it has become an error.
catch {return -code error -errorstack {CALL first} oops}
info errorstack
#=> CALL first
