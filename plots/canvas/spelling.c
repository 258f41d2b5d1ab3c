#include "plots/canvas/spelling.h"

static const struct {
    uint32_t symbol;
    const char *ascii;
} spellings[] = {
    {U'ν', "nu"},    {U'η', "eta"},  {U'λ', "lambda"}, {U'δ', "delta"},  {U'Δ', "Delta"},
    {U'α', "alpha"}, {U'β', "beta"}, {U'γ', "gamma"},  {U'σ', "sigma"},  {U'ρ', "rho"},
    {U'μ', "mu"},    {U'χ', "chi"},  {U'τ', "tau"},    {U'Λ', "Lambda"}, {U'ℓ', "l"},
    {U'²', "2"},     {U'₀', "0"},    {U'₂', "2"},      {U'∞', "inf"},    {U'×', "x"},
    {U'·', "-"},     {U'–', "-"},    {U'—', "-"},      {U'−', "-"},      {U'…', "..."},
    {U'≤', "<="},    {U'≥', ">="},   {U'≈', "~"},      {U'±', "+-"},     {U'√', "sqrt"},
    {U'←', "<"},     {U'→', ">"},    {U'↑', "^"},      {U'↓', "v"},      {U'▲', "^"},
    {U'▼', "v"},     {U'△', "^"},    {U'●', "*"},      {U'○', "o"},      {U'✓', "+"},
    {U'✗', "x"},     {U'─', "-"},    {U'│', "|"},      {U'┌', "+"},      {U'┐', "+"},
    {U'└', "+"},     {U'┘', "+"},    {U'├', "+"},      {U'┤', "+"},      {U'┬', "+"},
    {U'┴', "+"},     {U'┼', "+"},    {U'▁', "_"},      {U'▂', "."},      {U'▃', "-"},
    {U'▄', "~"},     {U'▅', "="},    {U'▆', "+"},      {U'▇', "*"},      {U'█', "#"},
    {U'░', "."},     {U'▒', ":"},    {U'\u0303', "~"}, {U'′', "'"},      {U'⁻', "^-"},
    {U'¹', "1"},     {U'Σ', "sum"},  {U'½', "1/2"},    {U'π', "pi"},     {U'φ', "phi"},
    {U'’', "'"},     {U'“', "\""},   {U'”', "\""},     {U'╭', "+"},      {U'╮', "+"},
    {U'╰', "+"},     {U'╯', "+"},
};

const char *spelled_in_ascii(uint32_t code_point) {
    for (size_t i = 0; i < COUNT_OF(spellings); i++)
        if (spellings[i].symbol == code_point)
            return spellings[i].ascii;
    return "?";
}
