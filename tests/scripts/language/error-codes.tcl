# A code that is not a list does not take the place of the message.
apply {{} {list [catch {error failed trace "\{"} message options] $message [dict get $options -errorcode] $::errorCode}}
#=> 1 failed \{ \{
apply {{} {catch {error failed {} {A B}} message options; list $message [dict get $options -errorcode]}}
#=> failed {A B}
