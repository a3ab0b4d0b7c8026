(comment) @comment.inside @comment.around
