# Long ASCII text is the same in the tables that keep it, and only in those.
set long [string repeat {a~$\ } 40]
lmap name {iso8859-2 shiftjis cp864 jis0201 gb1988} {
    list [expr {[encoding convertfrom $name $long%] eq "$long%"}] [scan [string index [encoding convertfrom $name $long\xb1] end] %c]
}
#=> {1 261} {1 65393} {0 1633} {0 65393} {0 65393}

proc to {name text} {binary encode hex [encoding convertto $name $text]}
proc from {name hex} {lmap c [split [encoding convertfrom $name [binary decode hex $hex]] {}] {format %x [scan $c %c]}}
list [to utf-8 aé€\0] [to utf-8 \ud83d\ude00] [to utf-8 \ud83dx\ude00]
#=> 61c3a9e282ac00 f09f9880 eda0bd78edb880

# The platform's encoder, used for long text, would replace a lone surrogate.
string range [to utf-8 [string repeat é 200]\ud83d] end-9 end
#=> c3a9eda0bd

# Malformed UTF-8 stands for Latin-1.
lmap hex {e974 c080 c181 e282 eda0bd f5808080 efbbbf61} {from utf-8 $hex}
#=> {e9 74} 0 {c1 81} {e2 82} d83d {f5 80 80 80} {feff 61}

lrange [from utf-8 [string repeat c3a9 40]e9c3a9] end-2 end
#=> e9 e9 e9

list [to ascii aé] [to iso8859-1 é€] [to unicode a€] [from unicode 6100ac20]
#=> 613f e93f 6100ac20 {61 20ac}

list [to cp1252 €œ] [from cp1252 80819c] [to iso8859-15 €] [to koi8-r Да] [to cp437 ░é] [to macRoman é] [to cp1250 ő]
#=> 809c {20ac 81 153} a4 e4c1 b082 8e f5

list [to ebcdic Az0€] [to symbol αa] [from symbol 61] [to iso8859-9 ğ] [to iso8859-16 ș] [to tis-620 ก]
#=> c1a9f06f 6161 3b1 f0 ba a1

lmap name {shiftjis cp932 euc-jp jis0208 iso2022-jp iso2022} {to $name aあ漢ｱ\u301c\uff5e}
#=> 6182a08abfb181608160 6182a08abfb181608160 61a4a2b4c18eb1a1c1a1c1 212924223441212921412141 611b2442242234411b284ab11b2442214121411b2842 611b2442242234411b284ab11b2442214121411b2842

lmap name {gb2312 euc-cn gb2312-raw cp936 big5 cp950} {to $name 中文a}
#=> d6d0cec461 d6d0cec461 56504e44233f d6d0cec461 a4a4a4e561 a4a4a4e561

lmap name {euc-kr ksc5601 cp949 iso2022-kr} {to $name 한갂힣a}
#=> c7d13f3f61 4751233f233f233f c7d18141c65261 1b2429430e4751233f233f0f61

list [from shiftjis 82a0b161] [from euc-jp a4a28eb1] [from cp949 8141c652] [from big5 a4a4] [from cp936 d6d0]
#=> {3042 ff71 61} {3042 ff71} {ac02 d7a3} 4e2d 4e2d

list [from iso2022-jp 611b244224221b284262] [from iso2022-kr 1b2429430e47510f61]
#=> {61 3042 62} {d55c 61}

# A lead byte without a fitting second byte stands for itself.
from shiftjis 8220
#=> 82 20

list [catch {encoding convertto no-such a} message] $message $errorCode
#=> 1 {unknown encoding "no-such"} {TCL LOOKUP ENCODING no-such}

encoding system cp1252
set bytes [binary encode hex [encoding convertto €]]
encoding system utf-8
set bytes
#=> 80

encoding dirs \{
#!> expected directory list but got "{"

# An encoding file adds an encoding.
set f [open shifted.enc w]
puts $f "# Each byte is the next character\nS\n003F 0 1\n00"
for {set i 0} {$i < 256} {incr i} {puts -nonewline $f [format %04X [expr {$i + 1}]][expr {$i % 16 == 15 ? "\n" : ""}]}
close $f
set f [open broken.enc w]
puts $f nonsense
close $f
encoding dirs [list [pwd]]
list [expr {"shifted" in [encoding names]}] [encoding convertfrom shifted HAL] [encoding convertto shifted IBM]
#=> 1 IBM HAL

encoding convertto broken a
#!> invalid encoding file "broken"
