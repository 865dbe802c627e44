package hit

import (
	"cmp"
	"slices"
)

// Touching visits the pairs of cells whose closed boxes touch, as Clusters has it. A pair may come more than once.
func (s *Space) Touching(q *Query, cells int, bounds func(cell int) *Bounds, visit func(i, j int)) {
	var images []image
	for cell := range cells {
		images = s.images(images, *bounds(cell), cell)
	}
	// Sweep along the axis on which the boxes lie least on top of each other.
	sweep, least := 0, float64(len(images))
	for k := range s.count {
		hull, sum := images[0].box[k], 0.0
		for i := range images {
			hull, sum = hull.Hull(images[i].box[k]), sum+images[i].box[k].Width()
		}
		if depth := sum / hull.Width(); depth < least {
			sweep, least = k, depth
		}
	}
	slices.SortFunc(images, func(x, y image) int { return cmp.Compare(x.box[sweep].Lo, y.box[sweep].Lo) })
	for i := range images {
		q.Job.Poll()
		for j := i + 1; j < len(images) && images[j].box[sweep].Lo <= images[i].box[sweep].Hi; j++ {
			isApart := images[i].cell == images[j].cell
			for k := range s.count {
				isApart = isApart || images[i].box[k].Intersection(images[j].box[k]).IsEmpty()
			}
			if !isApart {
				visit(images[i].cell, images[j].cell)
			}
		}
	}
}
