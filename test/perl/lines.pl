# Runs lines of Perl with the real modules. Each line of input is JSON: the cells of the variables, and a statement.
# Each line of output is JSON too: what that printed, or null if it died, and its warnings and error.
use strict;
use feature 'say';
use JSON::PP;
use POSIX ();
use Math::MatrixReal;
use Math::VectorReal qw(:all);

my $json = JSON::PP->new->allow_nonref;
my $complaints;
$SIG{__WARN__} = sub { $complaints .= shift };

for my $line (<STDIN>) {
    # What Perl has learnt of a constant in one line, such as that 0.0 is whole, must not reach the next.
    next if fork and wait;
    my $case = $json->decode($line);
    my ( $A, $B, $S, $c, $d ) = map { Math::MatrixReal->new_from_rows($_) } @{ $case->{matrices} };
    my ( $u, $v ) = map { vector(@$_) } @{ $case->{vectors} };
    my ( $p, $q ) = @{ $case->{numbers} };
    open my $output, '>', \my $printed or die;
    select $output;
    $complaints = '';
    my $lived = eval "use warnings; $case->{statement}; 1";
    print STDOUT $json->encode( { printed => $lived ? $printed // '' : undef, complaints => $complaints . $@ } ), "\n";
    STDOUT->flush;
    POSIX::_exit(0);
}
