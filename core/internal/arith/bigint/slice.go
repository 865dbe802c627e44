package bigint

import (
	"math/big"
	"math/bits"
)

// Zeros returns zeros that share one allocation until they outgrow the given length in bits.
func Zeros(count, length int) []big.Int {
	room := length/bits.UintSize + 2
	numbers, store := make([]big.Int, count), make([]big.Word, count*room)
	for i := range numbers {
		numbers[i].SetBits(store[i*room:][:0:room])
	}
	return numbers
}

// MaxBits returns the length of the longest number.
func MaxBits(numbers []big.Int) (length int) {
	for i := range numbers {
		length = max(length, numbers[i].BitLen())
	}
	return length
}
