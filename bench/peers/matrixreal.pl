# Times one method of Math::MatrixReal on the rows from standard input: the median of three runs.
use strict;
use warnings;
use JSON::PP;
use Math::MatrixReal;
use Time::HiRes qw(time);

my ($method) = @ARGV;
my $rows     = decode_json( scalar <STDIN> );
my $matrix   = Math::MatrixReal->new( scalar @$rows, scalar @$rows )->each( sub { $rows->[ $_[1] - 1 ][ $_[2] - 1 ] } );
my ( @times, $result );
for ( 1 .. 3 ) {
    my $start = time;
    ($result) = $matrix->$method( $method eq 'multiply' ? $matrix : () );
    push @times, 1000 * ( time - $start );
}
print encode_json( { ms => ( sort { $a <=> $b } @times )[1], cells => [ map { $_ + 0 } $result->as_list ] } );
