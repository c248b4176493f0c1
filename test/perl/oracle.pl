# Answers calls with the real modules: one JSON case a line in, one JSON answer a line out.
# Floats travel as the hex of their bits, since Perl's own text has only 15 digits.
use strict;
use warnings;
no warnings qw(syntax printf);
use JSON::PP;
use Math::MatrixReal;
use Math::VectorReal qw(:all);

my $json = JSON::PP->new->allow_nonref;
$SIG{__WARN__} = sub { };

# Math::MatrixReal prints stray debugging lines, which must not mix with the answers.
open my $stray, '>', \my $ignored or die;
select $stray;

sub build {
    my ($value) = @_;
    return [ map { build($_) } @$value ] if ref $value eq 'ARRAY';
    return $value unless ref $value eq 'HASH';
    return unpack 'd>', pack 'H*', $value->{bits} if $value->{bits};
    return %{ $value->{named} } if $value->{named};
    return vector( @{ build( $value->{vector} ) } ) if $value->{vector};
    my $rows   = build( $value->{matrix} // $value->{lr} );
    my $matrix = Math::MatrixReal->new( scalar @$rows, scalar @{ $rows->[0] } )->each( sub { $rows->[ $_[1] - 1 ][ $_[2] - 1 ] } );
    return $value->{lr} ? $matrix->decompose_LR : $matrix;
}

sub encode {
    my ($value) = @_;
    return undef unless defined $value;
    return [ map { encode($_) } @$value ] if ref $value eq 'ARRAY';
    return { vector => encode( [ $value->array ] ) } if ref $value eq 'Math::VectorReal';
    return { bits => unpack 'H*', pack 'd>', $value } unless ref $value;
    my ( $rows, $columns ) = $value->dim;
    return { matrix => encode( [ map { my $i = $_; [ map { $value->element( $i, $_ ) } 1 .. $columns ] } 1 .. $rows ] ) };
}

my %operators = (
    '$0 + $1'  => sub { $_[0] + $_[1] },
    '$0 - $1'  => sub { $_[0] - $_[1] },
    '$0 * $1'  => sub { $_[0] * $_[1] },
    '$0 / $1'  => sub { $_[0] / $_[1] },
    '$0 ** $1' => sub { $_[0]**$_[1] },
    '$0 . $1'  => sub { $_[0] . $_[1] },
    '$0 x $1'  => sub { $_[0] x $_[1] },
);
my %functions = ( sprintf => sub { sprintf shift, @_ }, plane => \&plane );

while ( my $line = <STDIN> ) {
    my $case = $json->decode($line);
    my ( $call, @args ) = ( $case->{call} // '', @{ build( $case->{args} // [] ) } );
    my @results;
    if    ( $case->{op} )  { @results = $operators{ $case->{op} }->(@args) }
    elsif ( !$case->{on} ) { @results = $functions{$call}->(@args) }
    else {
        my $receiver = build( $case->{on} );
        @results = $call eq 'toString' ? () : $receiver->$call(@args);
        @results = "$receiver" if $call eq 'toString' or $case->{thenOn};
    }
    my $is_text = $call =~ /^(sprintf|toString|stringify|display_precision|as_\w+[^t])$/;
    my $answer  = $is_text ? "$results[0]" : $call =~ /^is_/ ? \( $results[0] ? 1 : 0 ) : encode( @results > 1 ? \@results : $results[0] );
    print STDOUT $json->encode($answer), "\n";
}
