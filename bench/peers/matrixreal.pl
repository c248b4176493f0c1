# Times one method or loop of Math::MatrixReal on the rows from standard input: the median of three runs.
use strict;
use warnings;
use JSON::PP;
use Math::MatrixReal;
use Time::HiRes qw(time);

my ($method) = @ARGV;
my $rows     = decode_json( scalar <STDIN> );
my $matrix   = Math::MatrixReal->new( scalar @$rows, scalar @$rows )->each( sub { $rows->[ $_[1] - 1 ][ $_[2] - 1 ] } );

# These double each cell of a copy, one at a time.
my $last  = $#$rows;
my %loops = (
    subscripts => sub {
        my $m = $matrix->shadow;
        for my $i ( 0 .. $last ) { $m->[0][$i][$_] = 2 * $matrix->[0][$i][$_] for 0 .. $last }
        return $m;
    },
    element => sub {
        my $m = $matrix->shadow;
        for my $i ( 1 .. $last + 1 ) { $m->assign( $i, $_, 2 * $matrix->element( $i, $_ ) ) for 1 .. $last + 1 }
        return $m;
    },
);
my ( @times, $result );
for ( 1 .. 3 ) {
    my $start = time;
    ($result) = $loops{$method} ? $loops{$method}->() : $matrix->$method( $method eq 'multiply' ? $matrix : () );
    push @times, 1000 * ( time - $start );
}
print encode_json( { ms => ( sort { $a <=> $b } @times )[1], cells => [ map { $_ + 0 } $result->as_list ] } );
